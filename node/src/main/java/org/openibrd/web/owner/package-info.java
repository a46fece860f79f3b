/** Owners' pages, and the same forms for providers and administrators. */
@NullMarked
package org.openibrd.web.owner;

import org.jspecify.annotations.NullMarked;
