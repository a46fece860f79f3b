/** Finding registrations by any field. */
@NullMarked
package org.openibrd.search;

import org.jspecify.annotations.NullMarked;
