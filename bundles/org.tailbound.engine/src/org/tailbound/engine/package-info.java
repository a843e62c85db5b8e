/** The public API: a request goes in, and an immutable result comes out. */
@NonNullByDefault
package org.tailbound.engine;

import org.eclipse.jdt.annotation.NonNullByDefault;
