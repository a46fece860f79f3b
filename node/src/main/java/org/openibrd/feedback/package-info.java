/** The feedback survey of D.004 5.4.2. */
@NullMarked
package org.openibrd.feedback;

import org.jspecify.annotations.NullMarked;
