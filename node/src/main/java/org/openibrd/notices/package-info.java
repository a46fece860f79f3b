/** Notices, as HANS publishes them: one entry, several products, every site. What a notice holds and becomes is data. */
@NullMarked
package org.openibrd.notices;

import org.jspecify.annotations.NullMarked;
