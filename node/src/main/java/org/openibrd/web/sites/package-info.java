/** The list of sites, and the way in from a site that is down. */
@NullMarked
package org.openibrd.web.sites;

import org.jspecify.annotations.NullMarked;
