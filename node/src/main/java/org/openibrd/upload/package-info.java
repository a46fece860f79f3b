/** Files of many registrations (D.004 Annex C): reading rows, deciding their fate, storing them and reporting it. */
@NullMarked
package org.openibrd.upload;

import org.jspecify.annotations.NullMarked;
