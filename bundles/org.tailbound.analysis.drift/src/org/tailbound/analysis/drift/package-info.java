/** Searches for drift functions and for proofs of instability. The checker decides on what is found. */
@NonNullByDefault
package org.tailbound.analysis.drift;

import org.eclipse.jdt.annotation.NonNullByDefault;
