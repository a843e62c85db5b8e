/** The trusted part: it checks what solvers propose, and nothing else can make an enclosure. */
@NonNullByDefault
package org.tailbound.proof;

import org.eclipse.jdt.annotation.NonNullByDefault;
