/** The page of a site's health and alarms. */
@NullMarked
package org.openibrd.web.status;

import org.jspecify.annotations.NullMarked;
