<?php
// Usage: php seed.php WORDPRESS_FOLDER AUDIO_FILE PERMALINKS. Prints each user's Application Password as JSON.
[, $folder, $audio_file, $permalinks] = $argv;

[$host, $port] = explode(':', getenv('TEST_DB_HOST'));
(new mysqli($host, 'root', '', '', (int) $port))->query('create database wordpress');

define('WP_INSTALLING', true);
require "$folder/wp-load.php";
require_once ABSPATH . 'wp-admin/includes/upgrade.php';
wp_install('Field & Fen', 'administrator', 'administrator@example.com', false, '', 'sign-in-password');
wp_installing(false);
wp_set_current_user(1);
kses_remove_filters();
wp_delete_post(1, true);
update_option('timezone_string', 'Pacific/Auckland');
$wp_rewrite->set_permalink_structure($permalinks);
flush_rewrite_rules(false);

$passwords = [];
foreach (['administrator', 'editor', 'author', 'subscriber'] as $role) {
    $id = username_exists($role) ?: wp_insert_user(['user_login' => $role, 'user_pass' => 'sign-in-password', 'role' => $role]);
    [$password] = WP_Application_Passwords::create_new_application_password($id, ['name' => 'Feeds']);
    $passwords[$role] = WP_Application_Passwords::chunk_password($password);
}

function add_post($title, $status, $content, $more = []) {
    static $day = 0;
    $post = ['post_title' => $title, 'post_status' => $status, 'post_content' => $content];
    return wp_insert_post($more + $post + ['post_date' => gmdate('Y-m-d 12:00:00', strtotime('2024-01-01') + 86400 * $day++)]);
}

function add_audio($name, $post_id) {
    global $audio_file;
    $upload = wp_upload_bits($name, null, file_get_contents($audio_file));
    $attachment = ['post_mime_type' => 'audio/mpeg', 'post_title' => $name, 'post_date' => '2024-01-01 12:00:00'];
    $id = wp_insert_attachment($attachment, $upload['file'], $post_id);
    wp_update_attachment_metadata($id, wp_read_audio_metadata($upload['file']));
    return $id;
}

/** `$content` has %s where the file's URL goes. */
function add_episode($title, $status, $content, $more = []) {
    $audio_id = add_audio(sanitize_title($title) . '-audio.mp3', 0);
    $post_id = add_post($title, $status, sprintf($content, wp_get_attachment_url($audio_id)), $more);
    $GLOBALS['wpdb']->update('wp_posts', ['post_parent' => $post_id], ['ID' => $audio_id]);
    return $post_id;
}

$paragraph = fn($text) => "<!-- wp:paragraph -->\n<p>$text</p>\n<!-- /wp:paragraph -->\n";
$more_block = "<!-- wp:more -->\n<!--more-->\n<!-- /wp:more -->\n";
$audio_block = "<!-- wp:audio -->\n<figure class=\"wp-block-audio\"><audio controls src=\"%s\"></audio></figure>\n<!-- /wp:audio -->\n";
$founders = wp_create_category('Founders & friends');
$letters = wp_create_category('Letters', $founders);

for ($number = 1; $number <= 230; $number++) {
    $topic = ['post_category' => [wp_create_category('Topic ' . $number % 110)]];
    add_post("Note $number", $number % 10 ? 'publish' : 'private', $paragraph("Words of note $number."), $topic);
}
add_episode('Paid', 'private', $paragraph('A teaser.') . $audio_block . $more_block . $paragraph('Paid words.'));
add_episode('Classic', 'private', "An <em>opening.\n\n<!--more Read on-->\n\nClassic words.\n\n[audio mp3=\"%s\"]");
add_episode('Protected', 'publish', 'Protected words.', ['post_password' => 'open-sesame', 'post_excerpt' => 'By hand.']);
add_episode('Free', 'publish', "Free opening.\n\n<!--more-->\n\nFree words. [staff]Staff words.[/staff]\n\n[audio src=\"%s\"]");
add_post('Diary', 'private', str_repeat('Diary words. ', 30));
add_post('Letter', 'private', 'Letter words.', ['post_category' => [$letters], 'post_excerpt' => 'Dear all.']);
add_post('Leaky', 'publish', 'Leaky words.', ['tags_input' => ['Bonus']]);
add_post('Index', 'publish', '<!-- wp:query {"query":{"perPage":9,"postType":"post"}} --><div><!-- wp:post-template --><!-- wp:post-content /--><!-- /wp:post-template --></div><!-- /wp:query -->');
wp_set_object_terms(add_episode('Pilot', 'private', "Pilot words.\n\n[audio src=\"%s\"]", ['post_type' => 'episode']), 'Marsh', 'series');
add_episode('Clip', 'publish', '', ['post_type' => 'clip', 'post_password' => 'open-sesame']);
foreach (['draft', 'pending', 'trash'] as $status) {
    add_post("Unseen $status", $status, 'Unseen words.');
}
foreach (['future', 'private'] as $status) {
    add_post("Unseen $status", $status, 'Unseen words.', ['post_date' => '2099-01-01 12:00:00']);
}

echo json_encode($passwords);
