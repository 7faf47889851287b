/** The list of supported databases, and how each is recognised. */
package io.athanor.internal.dialect.known;
