/** Reports a model's problems to Xtext's editor services. */
@NonNullByDefault
package org.tailbound.dsl.validation;

import org.eclipse.jdt.annotation.NonNullByDefault;
