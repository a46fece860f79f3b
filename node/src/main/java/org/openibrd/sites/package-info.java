/** The members of the federation, their keys and their invitations. */
@NullMarked
package org.openibrd.sites;

import org.jspecify.annotations.NullMarked;
