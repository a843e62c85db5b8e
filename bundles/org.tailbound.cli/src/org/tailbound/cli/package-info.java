/** The command line: each command loads a model, calls the engine and shows the result. */
@NonNullByDefault
package org.tailbound.cli;

import org.eclipse.jdt.annotation.NonNullByDefault;
