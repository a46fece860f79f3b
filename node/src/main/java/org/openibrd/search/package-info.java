/** Finding registrations: by hex ID for a rescue, and by any other field. */
@NullMarked
package org.openibrd.search;

import org.jspecify.annotations.NullMarked;
