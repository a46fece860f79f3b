/** What a rescue coordinator asks for: look-ups, alerts, near matches, SAR notes and the call sheet. */
@NullMarked
package org.openibrd.rescue;

import org.jspecify.annotations.NullMarked;
