/** The rescue desk: from a hex ID to the people to call. */
@NullMarked
package org.openibrd.web.desk;

import org.jspecify.annotations.NullMarked;
