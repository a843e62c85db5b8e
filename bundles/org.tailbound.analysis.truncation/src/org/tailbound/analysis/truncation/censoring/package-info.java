/** Proves what the bounds need of finite corners, by elimination without subtraction. */
@NonNullByDefault
package org.tailbound.analysis.truncation.censoring;

import org.eclipse.jdt.annotation.NonNullByDefault;
