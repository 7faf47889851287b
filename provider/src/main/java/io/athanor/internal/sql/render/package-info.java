/** Turns SQL trees into text. What differs between databases is asked of a few small parts, which each dialect supplies. */
package io.athanor.internal.sql.render;
