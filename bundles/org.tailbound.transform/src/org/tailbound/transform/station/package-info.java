/** Transforms a station, described by its arrivals and servers, into a chain. */
@NonNullByDefault
package org.tailbound.transform.station;

import org.eclipse.jdt.annotation.NonNullByDefault;
