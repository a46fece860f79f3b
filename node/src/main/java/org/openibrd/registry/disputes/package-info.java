/** Rival registrations of one beacon and edits that did not see each other: finding them, and settling them. */
@NullMarked
package org.openibrd.registry.disputes;

import org.jspecify.annotations.NullMarked;
