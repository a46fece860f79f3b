/** Archives and erases what has grown old, and erases a person's data on request. */
@NullMarked
package org.openibrd.upkeep.retention;

import org.jspecify.annotations.NullMarked;
