/** Watches a site, and raises and clears its alarms. */
@NullMarked
package org.openibrd.upkeep.monitoring;

import org.jspecify.annotations.NullMarked;
