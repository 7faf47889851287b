/** Mappings beyond the standard's. */
package io.athanor.annotations;
