/** Masuyama's bounds on how far a change of the rates moves the stationary distribution. */
@NonNullByDefault
package org.tailbound.analysis.perturbation;

import org.eclipse.jdt.annotation.NonNullByDefault;
