// The one call of the ESP-IDF's own that the sketch makes.
#pragma once
enum gpio_num_t : int {};
inline void gpio_set_level(gpio_num_t pin, bool level) { gpio[pin].level = level; }
