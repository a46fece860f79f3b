/** The public decoder of hex IDs and beacon messages. */
@NullMarked
package org.openibrd.web.decode;

import org.jspecify.annotations.NullMarked;
