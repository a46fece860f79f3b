/** The search form, its results, and their export. */
@NullMarked
package org.openibrd.web.search;

import org.jspecify.annotations.NullMarked;
