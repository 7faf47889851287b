/** The session as the parts that it delegates to see it. */
package io.athanor.internal.session.context;
