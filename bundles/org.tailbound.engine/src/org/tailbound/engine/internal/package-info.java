/** What the requests share: loading a model, and turning exact results into public ones. */
@NonNullByDefault
package org.tailbound.engine.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
