/** Native queries and stored procedures: the user's own SQL, and the mappings by which its rows become objects. */
package io.athanor.internal.session.nativesql;
