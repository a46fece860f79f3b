/** Single sign-on by OpenID Connect. */
@NullMarked
package org.openibrd.sso;

import org.jspecify.annotations.NullMarked;
