/** Who is asking and what they may do: actors, roles, the table of permissions, and the hashing of passwords. */
@NullMarked
package org.openibrd.auth;

import org.jspecify.annotations.NullMarked;
