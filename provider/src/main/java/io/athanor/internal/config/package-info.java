/** The settings of a persistence unit and the hints of a query: their names, types and defaults. */
package io.athanor.internal.config;
