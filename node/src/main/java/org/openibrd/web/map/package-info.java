/** The call sheet's map, worked out at the site from coastlines in the package. */
@NullMarked
package org.openibrd.web.map;

import org.jspecify.annotations.NullMarked;
