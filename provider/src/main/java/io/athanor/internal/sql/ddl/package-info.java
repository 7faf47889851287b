/** What a database holds, described without regard to any dialect or mapping. */
package io.athanor.internal.sql.ddl;
