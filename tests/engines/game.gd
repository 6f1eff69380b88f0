extends SceneTree
## A small game: a field with a near and a far box, by day, at night, with a torch and in fog. Saves game.png.

var _camera := Camera3D.new()
var _sun := DirectionalLight3D.new()
var _torch := OmniLight3D.new()


func _initialize() -> void:
	for box: Array in [[Vector3(40, 0.1, 60), Vector3(0, -0.55, 0), "#90a070"], [Vector3.ONE, Vector3.ZERO, "#c04030"],
			[Vector3.ONE * 4, Vector3(-3, 1.5, -20), "#c04030"]]:
		var node := CSGBox3D.new()
		node.size = box[0]
		node.position = box[1]
		node.material = StandardMaterial3D.new()
		node.material.albedo_color = Color(box[2])
		root.add_child(node)
	_sun.rotation = Vector3(-0.9, 0.25, 0)
	_torch.position = Vector3(1.6, 0.6, 1.5)
	_torch.light_color = Color("#ff8030")
	_torch.light_energy = 1.5
	_torch.omni_range = 3
	_torch.visible = false
	_camera.fov = 50
	_camera.look_at_from_position(Vector3(0, 2, 6), Vector3.ZERO)
	_camera.environment = Environment.new()
	_camera.environment.background_mode = Environment.BG_COLOR
	_camera.environment.background_color = Color("#101828")
	_camera.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	_camera.environment.ambient_light_color = Color(0.5, 0.5, 0.5)
	_camera.compositor = Compositor.new()
	_camera.compositor.compositor_effects = [InkpassComicLook.new()]
	for node: Node in [_camera, _sun, _torch]:
		root.add_child(node)
	_play()


func _play() -> void:
	var day := await _probe()
	_sun.light_color = Color("#8090ff")
	_sun.light_energy = 0.06
	_camera.environment.ambient_light_energy = 0.05
	var night := await _probe()
	_torch.visible = true
	var lit := await _probe()
	_camera.environment.fog_enabled = true
	_camera.environment.fog_mode = Environment.FOG_MODE_DEPTH
	_camera.environment.fog_depth_begin = 8
	_camera.environment.fog_depth_end = 24
	_camera.environment.fog_light_color = Color("#405070")
	var misty := await _probe()
	var checks := {
		night = night.aside.v < 0.5 * day.aside.v,
		torch = lit.by_torch.r > night.by_torch.r + 0.3 and lit.by_torch.r > lit.aside.r + 0.2,
		fog = misty.far_box.b > misty.far_box.r + 0.1 and lit.far_box.r > lit.far_box.b and misty.aside.is_equal_approx(lit.aside),
	}
	if false in checks.values():
		push_error("%s: %s" % [checks, [day, night, lit, misty]])
	quit(root.get_texture().get_image().save_png("res://game.png"))


func _probe() -> Dictionary:
	for frame in 3:
		await RenderingServer.frame_post_draw
	var image := root.get_texture().get_image()
	var color_at := func(place: Vector3) -> Color: return image.get_pixelv(_camera.unproject_position(place))
	return {far_box = color_at.call(Vector3(-3, 1.5, -18)), by_torch = color_at.call(Vector3(1.4, -0.5, 1.5)), aside = color_at.call(Vector3(-1.8, -0.5, 1.5))}
