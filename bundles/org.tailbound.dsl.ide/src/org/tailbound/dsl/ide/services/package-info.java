/** The editor's features, free of any user interface, for the workbench and the language server alike. */
@NonNullByDefault
package org.tailbound.dsl.ide.services;

import org.eclipse.jdt.annotation.NonNullByDefault;
