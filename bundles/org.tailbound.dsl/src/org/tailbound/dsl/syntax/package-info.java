/** Between text and model: parsing with no injector, syntax errors in plain words, and printing. */
@NonNullByDefault
package org.tailbound.dsl.syntax;

import org.eclipse.jdt.annotation.NonNullByDefault;
