/** The federation as this site knows it: its members, their keys, and how far each has got. */
@NullMarked
package org.openibrd.sites;

import org.jspecify.annotations.NullMarked;
