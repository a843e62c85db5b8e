/** JMH benchmarks of the warm solver and of the dense kernels. */
@NonNullByDefault
package org.tailbound.benchmarks;

import org.eclipse.jdt.annotation.NonNullByDefault;
