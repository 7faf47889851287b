/** MariaDB. */
package io.athanor.internal.dialect.mariadb;
