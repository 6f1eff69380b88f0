@tool
extends CompositorEffect
## Draws the scene in a look, over Godot's opaque pass. Each folder of [code]looks[/code] extends it with a look's plan
## and its parameters.

const Facts := preload("facts.gd")
const Frame := preload("frame.gd")
const Gpu := preload("gpu.gd")
const Painter := preload("painter.gd")
const Schedule := preload("schedule.gd")
const Inventory := preload("inventory.gd")

## Whether the scene's fog, its lamps and the dimness of its sun are laid over the look. Otherwise it is lit as in Inkpass.
@export var game_light := true

## In seconds, for passes that move. It runs on unless [member paused].
var time := 0.0
var paused := false
## A picture of the soft shade on the ground: [code]{texture, corner: [x, z], side}[/code].
var contact_shade := {}

var _plan: Dictionary
var _facts: Facts
var _images := {}  # by file name
var _gpu: Gpu
var _memory := Inventory.Memory.new()
var _inventory: Inventory  # made on the main thread, and read on the rendering thread
var _mutex := Mutex.new()


func _init(plan: Script, shader_files: Dictionary) -> void:
	effect_callback_type = EFFECT_CALLBACK_TYPE_PRE_TRANSPARENT
	access_resolved_color = true
	access_resolved_depth = true
	needs_normal_roughness = true
	_plan = plan.get_script_constant_map().PLAN
	_facts = Facts.new(_plan)
	for section: Dictionary in _plan.sections:
		for parameter: Dictionary in section.parameters:
			if parameter.type == "image" and parameter.value:
				_images[parameter.value] = load_image(plan.resource_path.get_base_dir().path_join(parameter.value))
	_gpu = Gpu.new(shader_files)
	RenderingServer.frame_pre_draw.connect(_prepare)


## Sets many parameters of one section by their names in Inkpass. Colours and vectors are arrays, of linear values.
func assign(key: String, values: Dictionary) -> void:
	for name: String in values:
		var property := key + "_" + name
		var value: Variant = values[name]
		match typeof(get(property)):
			TYPE_NIL: push_error("The look has no parameter %s.%s" % [key, name])
			TYPE_COLOR: value = Color(value[0], value[1], value[2]).linear_to_srgb()
			TYPE_VECTOR2: value = Vector2(value[0], value[1])
			TYPE_VECTOR3: value = Vector3(value[0], value[1], value[2])
			TYPE_VECTOR4: value = Vector4(value[0], value[1], value[2], value[3])
		set(property, value)


## With mipmaps, whether or not the editor has imported the file yet.
static func load_image(path: String) -> Texture2D:
	var image := Image.new()
	if FileAccess.file_exists(path):
		image.load_png_from_buffer(FileAccess.get_file_as_bytes(path))
	else:
		image = (load(path) as Texture2D).get_image()
		image.decompress()
	image.convert(Image.FORMAT_RGBA8)
	image.generate_mipmaps()
	return ImageTexture.create_from_image(image)


func _prepare() -> void:
	var tree := Engine.get_main_loop() as SceneTree
	var holder := _holder_in(tree) if enabled and tree else null
	var inventory: Inventory
	if holder:
		time += 0.0 if paused else tree.root.get_process_delta_time()
		inventory = Inventory.new(holder, _values(), _facts, _memory, game_light)
	_mutex.lock()
	_inventory = inventory
	_mutex.unlock()


## The camera or the WorldEnvironment that has this effect.
func _holder_in(tree: SceneTree) -> Node:
	var holds := func(node: Variant) -> bool:
		return is_instance_valid(node) and node.is_inside_tree() and node.compositor and self in node.compositor.compositor_effects
	if not holds.call(_memory.holder):
		var root := tree.edited_scene_root.get_parent() if tree.edited_scene_root else tree.root
		var nodes := root.find_children("*", "Camera3D", true, false) + root.find_children("*", "WorldEnvironment", true, false)
		_memory.holder = nodes.filter(holds).pop_front()
	return _memory.holder


## By section, and then by the name of the uniform.
func _values() -> Dictionary:
	var values := {}
	for section: Dictionary in _plan.sections:
		var own := {constants = {}}
		for parameter: Dictionary in section.parameters:
			var value: Variant = get(parameter.property)
			match parameter.type:
				"choice": value = maxi(parameter.choices.find(value), 0)
				"color": value = value.srgb_to_linear()
				"image": value = Gpu.Sampled.of_texture(value if value else _images.get(parameter.value), true)
			own[parameter.uniform] = value
			if parameter.type in ["bool", "choice"]:
				own.constants[parameter.uniform] = value
		values[section.key] = own
	return values


func _render_callback(_type: int, render_data: RenderData) -> void:
	_mutex.lock()
	var inventory := _inventory
	_mutex.unlock()
	var buffers := render_data.get_render_scene_buffers() as RenderSceneBuffersRD
	if not inventory or not buffers or buffers.get_internal_size() == Vector2i.ZERO:
		return
	_gpu.begin_frame(buffers)
	var frame := Frame.new(inventory, render_data.get_render_scene_data(), _gpu, time)
	frame.contact_shade = contact_shade
	if _plan.has("grid") and inventory.values[_plan.grid.section].inkEnabled:
		frame.uniforms.inkGrid = inventory.values[_plan.grid.section][_plan.grid.uniform]
	var schedule := Schedule.new(_plan, frame)
	var painter := Painter.new(frame, _gpu)
	for job in schedule.jobs:
		painter.paint(job)
	painter.present(schedule.result)
	_gpu.end_frame()
