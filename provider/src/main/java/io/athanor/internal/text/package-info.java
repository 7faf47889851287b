/** Wording that messages in every layer share. */
package io.athanor.internal.text;
