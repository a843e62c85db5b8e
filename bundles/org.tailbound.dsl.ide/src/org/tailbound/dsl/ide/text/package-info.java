/** One version of a model's text as the editor services see it: tokens, clauses and problems. */
@NonNullByDefault
package org.tailbound.dsl.ide.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
