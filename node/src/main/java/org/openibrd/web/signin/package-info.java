/** The pages on which people look after their own sign-in, and administrators after second factors. */
@NullMarked
package org.openibrd.web.signin;

import org.jspecify.annotations.NullMarked;
