/** The dashboard, its JSON API, health and metrics, fed by the output topics. */
@NullMarked
package dev.foreshock.web;

import org.jspecify.annotations.NullMarked;
