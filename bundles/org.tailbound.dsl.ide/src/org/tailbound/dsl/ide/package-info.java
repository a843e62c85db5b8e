/** Editor services that the workbench and the language server share. */
@NonNullByDefault
package org.tailbound.dsl.ide;

import org.eclipse.jdt.annotation.NonNullByDefault;
