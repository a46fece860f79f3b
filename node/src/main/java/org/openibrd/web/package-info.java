/** The pages' handler and what every page shares. Each section of the site is a package below this one. */
@NullMarked
package org.openibrd.web;

import org.jspecify.annotations.NullMarked;
