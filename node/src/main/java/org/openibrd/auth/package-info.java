/** Who is asking: the actor, the roles and the hashing of passwords. */
@NullMarked
package org.openibrd.auth;

import org.jspecify.annotations.NullMarked;
