<?php
// What the themes and plugins of a real site add. The adapter needs none of it.

add_action('init', function () {
    $shown = ['public' => true, 'show_in_rest' => true];
    register_post_type('episode', $shown + ['rest_base' => 'episodes', 'rest_namespace' => 'show/v1']);
    register_taxonomy('series', 'episode', $shown + ['rest_base' => 'all-series']);
    register_post_type('clip', $shown + ['supports' => ['title']]);
    register_post_type('specimen', $shown);
    register_post_type('unlisted', ['public' => true]);
});

add_shortcode('staff', fn($attributes, $text) => is_user_logged_in() ? $text : '');
add_filter('private_title_format', fn() => 'Privé : %s');
add_filter('pre_wp_mail', '__return_false');
add_filter('pre_http_request', fn() => new WP_Error('offline', 'This site makes no requests.'));

// Faults of a site's set-up, which a test switches on by making a file.
$has_fault = fn($name) => file_exists(ABSPATH . "fault-$name");
if ($has_fault('stripped-header')) {
    unset($_SERVER['PHP_AUTH_USER'], $_SERVER['PHP_AUTH_PW'], $_SERVER['HTTP_AUTHORIZATION']);
}
if ($has_fault('needs-https')) {
    add_filter('wp_is_application_passwords_available', 'is_ssl');
}

if (PHP_SAPI === 'cli-server') {
    file_put_contents(ABSPATH . 'requests.log', $_SERVER['REQUEST_URI'] . "\n", FILE_APPEND);
}
