/** The HTTP calls that a site makes to other machines, and the proxy that they go through. */
@NullMarked
package org.openibrd.outbound;

import org.jspecify.annotations.NullMarked;
