/** The wiring of a site, by hand: the core, and one module for each area of the product. */
@NullMarked
package org.openibrd.app;

import org.jspecify.annotations.NullMarked;
