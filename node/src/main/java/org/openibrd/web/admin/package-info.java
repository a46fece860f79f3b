/** Administrators' pages, with the disputes and histories that other roles share. */
@NullMarked
package org.openibrd.web.admin;

import org.jspecify.annotations.NullMarked;
