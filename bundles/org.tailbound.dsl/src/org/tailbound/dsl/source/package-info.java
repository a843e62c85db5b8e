/** The one way into the language: a file or text in, problems or a lowered model out. */
@NonNullByDefault
package org.tailbound.dsl.source;

import org.eclipse.jdt.annotation.NonNullByDefault;
