/** What differs between databases, in a few small parts. Each sub-package has those of one database. */
package io.athanor.internal.dialect;
