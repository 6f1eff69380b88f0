@tool
extends WorldEnvironment
## Shows the exported scene in the look. Drag to orbit, and scroll to come nearer.
## With [code]-- --still FILE[/code], saves one picture at the exported time, and quits.

const Effect := preload("../addons/inkpass/effect.gd")
const Lights := preload("../addons/inkpass/lights.gd")
const Surface := preload("../addons/inkpass/surface.gd")
const Inventory := preload("../addons/inkpass/inventory.gd")
const Mipmaps := preload("mipmaps.gd")
const STAGING := preload("staging.gd").STAGING

var _camera: Camera3D
var _target := Vector3(STAGING.target[0], STAGING.target[1], STAGING.target[2])


func _ready() -> void:
	var look: Effect = compositor.compositor_effects[0]
	look.assign("scene", STAGING.scene)
	look.time = STAGING.time
	look.game_light = false
	if STAGING.has("contact"):
		look.contact_shade = STAGING.contact.merged({texture = Effect.load_image("res://demo/contact.png")})
	var scene := _load_scene()
	add_child(scene)
	if Engine.is_editor_hint():
		return
	_camera = scene.find_children("*", "Camera3D", true, false)[0]
	_camera.cull_mask &= ~Inventory.OWN_LAYER
	_camera.make_current()
	var arguments := OS.get_cmdline_user_args()
	if arguments.size() == 2 and arguments[0] == "--still":
		look.paused = true
		_save_still(arguments[1])
		return
	get_viewport().screen_space_aa = Viewport.SCREEN_SPACE_AA_FXAA
	_fit_planes()
	for player: AnimationPlayer in scene.find_children("*", "AnimationPlayer", true, false):
		# Godot takes some punctuation out of names.
		var punctuation := RegEx.create_from_string("[[:punct:] ]")
		for clip in player.get_animation_list():
			if punctuation.sub(clip, "", true) == punctuation.sub(STAGING.clip, "", true):
				player.get_animation(clip).loop_mode = Animation.LOOP_LINEAR
				player.play(clip)


func _unhandled_input(event: InputEvent) -> void:
	var offset := _camera.global_position - _target
	if event is InputEventMouseMotion and event.button_mask & MOUSE_BUTTON_MASK_LEFT:
		var tilt := clampf(-0.005 * event.relative.y, 0.05 - offset.angle_to(Vector3.UP), PI - 0.05 - offset.angle_to(Vector3.UP))
		offset = offset.rotated(_camera.global_basis.x, tilt).rotated(Vector3.UP, -0.005 * event.relative.x)
	elif event is InputEventMouseButton and event.pressed and event.button_index in [MOUSE_BUTTON_WHEEL_UP, MOUSE_BUTTON_WHEEL_DOWN]:
		var factor := 0.9 if event.button_index == MOUSE_BUTTON_WHEEL_UP else 1 / 0.9
		offset *= factor
		_camera.size *= factor
	else:
		return
	_camera.global_transform = Transform3D(Basis.looking_at(-offset.normalized()), _target + offset)
	_fit_planes()


## Reads the file itself, so that the demo runs before the editor has imported anything.
func _load_scene() -> Node:
	var document := GLTFDocument.new()
	var state := GLTFState.new()
	state.handle_binary_image_mode = GLTFState.HANDLE_BINARY_IMAGE_MODE_EMBED_AS_UNCOMPRESSED
	document.append_from_file("res://demo/scene.glb", state)
	for texture: ImageTexture in state.get_images():
		var image := texture.get_image()
		image.generate_mipmaps()
		texture.set_image(image)
	var holds_colors := func(texture: Texture2D) -> bool:
		return state.get_materials().any(func(material: BaseMaterial3D) -> bool: return texture in [material.albedo_texture, material.emission_texture])
	Mipmaps.average_in_linear_light(state.get_images().filter(holds_colors))
	var scene := document.generate_scene(state)
	for node: VisualInstance3D in scene.find_children("*", "VisualInstance3D", true, false):
		node.layers = Inventory.OWN_LAYER
		if node is Light3D:
			_convert(node)
	return scene


## Godot takes glTF's candelas and lux for its own energy, and not glTF's inverse square.
static func _convert(light: Light3D) -> void:
	light.light_energy /= PI
	if light is not DirectionalLight3D:
		light.light_energy /= Lights.GODOTS_AT_HALF_RANGE
		light.set_param(light.PARAM_ATTENUATION, 2)
		light.set_param(light.PARAM_RANGE, Surface.settings_of(light).range)


## Keeps the near and the far plane close round the scene, with room for it to move.
func _fit_planes() -> void:
	var center := Vector3(STAGING.center[0], STAGING.center[1], STAGING.center[2])
	_camera.far = _camera.global_position.distance_to(center) + 4 * STAGING.radius
	_camera.near = _camera.far / 4000


func _save_still(path: String) -> void:
	get_viewport().transparent_bg = STAGING.scene.background == "transparent"
	for frame in 2:
		await RenderingServer.frame_post_draw
	get_tree().quit(get_viewport().get_texture().get_image().save_png(path))
